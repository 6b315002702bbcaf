from django.urls import path

from suggestions.views import ReviewViewSet, SuggestionsView

urlpatterns = [
    path("suggestions", SuggestionsView.as_view(), name="suggestions"),
    path("review", ReviewViewSet.as_view({"get": "list"}), name="review"),
    path("review/accept", ReviewViewSet.as_view({"post": "accept"}), name="review-accept"),
]
